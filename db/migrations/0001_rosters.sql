ALTER TABLE "phase_fleets" ADD COLUMN "rosters" json;--> statement-breakpoint
ALTER TABLE "phase_fleets" ADD COLUMN "truck_tours" json;