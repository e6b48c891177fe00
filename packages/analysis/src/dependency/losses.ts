export interface Loss {
  readonly shareLost: number;
  readonly kmLost: number;
  /** By tours, the electric trucks for which no work is left. */
  readonly trucksLost: readonly string[];
  /** By tours: the rostered tours that can no longer be driven. The km lost are what other tours cannot make up for. */
  readonly toursLost?: number;
}

/** What a fleet keeps and loses while some stations are closed. */
export interface Outage extends Loss {
  readonly share: number;
  readonly electricTruckCount: number;
  /** By tours: all that the fleet then needs. */
  readonly spareDieselCount?: number;
}

/** What a fleet would lose were this station alone closed. */
export interface StationDependency extends Loss {
  readonly site: number;
  /** By the fleet's electric trucks. */
  readonly visits: number;
}
