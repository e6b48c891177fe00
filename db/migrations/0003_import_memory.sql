ALTER TABLE "fleets" ADD COLUMN "file_layouts" json DEFAULT '[]'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "trucks" ADD COLUMN "logged_days" json;