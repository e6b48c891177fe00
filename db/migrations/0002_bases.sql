ALTER TABLE "fleets" ADD COLUMN "bases_without_chargers" json DEFAULT '[]'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "trucks" ADD COLUMN "base" json DEFAULT '{"kind":"auto"}'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "trucks" ADD COLUMN "pool" text;--> statement-breakpoint
ALTER TABLE "trucks" ADD COLUMN "rest_places" json;--> statement-breakpoint
ALTER TABLE "network_fleets" ADD COLUMN "based_truck_count" integer;