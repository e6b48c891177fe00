/** The explorer's first tabs. Every role may run them. */
export const EXAMPLES: readonly string[] = [
  `# Each phase of each plan: its stations, and what it gives each fleet.
# Shares and thresholds are fractions. Press the run button to try it.
query Plans {
  plans {
    nodes {
      name
      phases {
        position
        opensOn
        status
        stations { name lat lon }
        fleets {
          fleet { name }
          threshold
          electrifiedShare
          electricTruckCount
          stationsUsedCount
        }
      }
    }
  }
}
`,
  `# What each of your fleets loses if one station closes.
query Dependency {
  fleets(own: true) {
    nodes {
      name
      electrification {
        phase { position }
        electrifiedShare
        dependency { site { name } visits trucksLost shareLost }
      }
    }
  }
}
`,
  `# When each truck goes electric, or what holds it back.
query Trucks {
  trucks(first: 20) {
    nodes {
      name
      rangeKm
      outlook {
        firstElectricPhase { name opensOn }
        blocker { kind stretchKm neededRangeKm }
      }
    }
    pageInfo { hasNextPage endCursor }
  }
}
`,
  `# What was kept of each import, and why the rest was dropped.
query Imports {
  imports(first: 5) {
    nodes {
      files { name }
      report { rowsRead rowsKept dropped { reason count } }
    }
  }
}
`,
];
