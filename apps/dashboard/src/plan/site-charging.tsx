import { PlugZap } from 'lucide-react';
import type { ReactNode } from 'react';
import { change, REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Button, IconButton } from '@/ui/button';
import { FormDialog } from '@/ui/dialog';
import { Loaded } from '@/ui/loaded';
import { ChargerFields, chargingIn, GridFields } from './charging-fields';

const STATED_SITES = graphql(`
  query StatedSites($id: ID!) {
    plan(id: $id) { terms { sites { site { id } charging { chargers chargerKw gridCapKw gridUpgradeKw gridUpgradeEur priceEurPerKwh } } } }
  }
`);

const SET_SITE_CHARGING = graphql(
  `mutation SetSiteCharging($planId: ID!, $siteId: ID!, $charging: SiteChargingInput!) {
    result: setSiteCharging(planId: $planId, siteId: $siteId, charging: $charging) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

interface SiteChargingProps {
  readonly planId: string;
  readonly site: { readonly id: string; readonly name: string };
  /** As a bare icon, for a row of a table. */
  readonly compact?: boolean;
}

function Fields({ planId, site }: SiteChargingProps): ReactNode {
  return (
    <Loaded from={useData(STATED_SITES, { id: planId })}>
      {({ plan }) => {
        const stated = plan?.terms.sites.find((each) => each.site.id === site.id)?.charging;
        return (
          <>
            <GridFields stated={stated} />
            <ChargerFields stated={stated} />
          </>
        );
      }}
    </Loaded>
  );
}

/** For the administrator. */
export function StateCharging(props: SiteChargingProps): ReactNode {
  const { planId, site, compact } = props;
  const title = `Chargers and grid at ${site.name}`;
  return (
    <FormDialog
      trigger={
        compact ? <IconButton icon={PlugZap} label={title} /> : <Button icon={PlugZap}>Chargers and grid</Button>
      }
      title={title}
      description="Enter what is fixed at this site, for this plan only. An empty field takes its value from the list of sites, or else the business case chooses it."
      submit="Save"
      onSubmit={(values) => change(SET_SITE_CHARGING, { planId, siteId: site.id, charging: chargingIn(values) })}
    >
      <Fields {...props} />
    </FormDialog>
  );
}
