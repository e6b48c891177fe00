/** The explorer's first tabs. Every role may run them. */
export const EXAMPLES: readonly string[] = [
  `# Each phase, with its stations and shares.
# Shares and thresholds are fractions.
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
  `# What you lose if one station closes.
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
  `# When each truck goes electric, or why not.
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
  `# What each import kept and dropped.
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
