CREATE TABLE "mails" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid,
	"link_id" uuid,
	"address" text NOT NULL,
	"subject" text NOT NULL,
	"body" text NOT NULL,
	"path" text NOT NULL,
	"sealed_token" text,
	"failures" integer DEFAULT 0 NOT NULL,
	"error" text,
	"given_up_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "portal_settings" (
	"is_only_row" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"mail_origin" text,
	"requires_second_factor" boolean DEFAULT false NOT NULL,
	"second_factor_key" text,
	CONSTRAINT "portal_settings_have_one_row" CHECK ("portal_settings"."is_only_row")
);
--> statement-breakpoint
CREATE TABLE "second_factors" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"secret" text NOT NULL,
	"backup_codes" text NOT NULL,
	"verified" boolean DEFAULT false NOT NULL,
	"failed_verification_count" integer DEFAULT 0 NOT NULL,
	"locked_until" timestamp with time zone,
	CONSTRAINT "second_factors_user_id_unique" UNIQUE("user_id")
);
--> statement-breakpoint
CREATE TABLE "earlier_answers" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"plan_id" uuid NOT NULL,
	"plan_name" text NOT NULL,
	"phase_name" text NOT NULL,
	"station_count" integer NOT NULL,
	"operator_id" uuid NOT NULL,
	"verdict" text NOT NULL,
	"comment" text,
	"member_name" text NOT NULL,
	"at" timestamp with time zone DEFAULT now() NOT NULL,
	"ended_by" text NOT NULL,
	"ended_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "follow_ups" (
	"phase_id" uuid NOT NULL,
	"fleet_id" uuid NOT NULL,
	"planned_until" date NOT NULL,
	"months" json NOT NULL,
	"replayed_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "follow_ups_phase_id_fleet_id_pk" PRIMARY KEY("phase_id","fleet_id")
);
--> statement-breakpoint
CREATE TABLE "notices" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"reader_operator_id" uuid,
	"at" timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
	"kind" text NOT NULL,
	"title" text NOT NULL,
	"detail" text,
	"path" text NOT NULL,
	"about_operator_id" uuid,
	"read_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "offers" (
	"solve_id" uuid PRIMARY KEY NOT NULL,
	"plan_network_id" uuid,
	"results" json NOT NULL
);
--> statement-breakpoint
CREATE TABLE "network_places" (
	"network_id" uuid NOT NULL,
	"site_id" text NOT NULL,
	"lat" double precision NOT NULL,
	"lon" double precision NOT NULL,
	"name" text NOT NULL,
	"town" text NOT NULL,
	"alias" text NOT NULL,
	"is_listed" boolean NOT NULL,
	CONSTRAINT "network_places_network_id_site_id_pk" PRIMARY KEY("network_id","site_id")
);
--> statement-breakpoint
CREATE TABLE "place_choices" (
	"operator_id" uuid NOT NULL,
	"site_id" text NOT NULL,
	"lat" double precision NOT NULL,
	"lon" double precision NOT NULL,
	"choice" text NOT NULL,
	"neighbour_ids" json NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "place_choices_operator_id_site_id_pk" PRIMARY KEY("operator_id","site_id")
);
--> statement-breakpoint
CREATE TABLE "site_ties" (
	"network_id" uuid NOT NULL,
	"site_id" text NOT NULL,
	"fleet_id" uuid NOT NULL,
	"kind" text NOT NULL,
	CONSTRAINT "site_ties_network_id_site_id_fleet_id_pk" PRIMARY KEY("network_id","site_id","fleet_id")
);
--> statement-breakpoint
CREATE TABLE "own_prices" (
	"operator_id" uuid PRIMARY KEY NOT NULL,
	"prices" json NOT NULL,
	"changed_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "phases" ADD COLUMN "proposed_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "phases" ADD COLUMN "answer_by" date;--> statement-breakpoint
ALTER TABLE "phases" ADD COLUMN "reminder_job_id" uuid;--> statement-breakpoint
ALTER TABLE "phases" ADD COLUMN "reminded_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "plans" ADD COLUMN "terms" json DEFAULT '{"prices":{},"split":"energy","serviceLevel":null,"sites":[]}'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "account_links" ADD COLUMN "clears_second_factor" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "two_factor_enabled" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "listed_sites" ADD COLUMN "charging" json DEFAULT '{}'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "networks" ADD COLUMN "has_places" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "analyses" ADD COLUMN "operator_id" uuid;--> statement-breakpoint
ALTER TABLE "mails" ADD CONSTRAINT "mails_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mails" ADD CONSTRAINT "mails_link_id_account_links_id_fk" FOREIGN KEY ("link_id") REFERENCES "public"."account_links"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "second_factors" ADD CONSTRAINT "second_factors_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "earlier_answers" ADD CONSTRAINT "earlier_answers_plan_id_plans_id_fk" FOREIGN KEY ("plan_id") REFERENCES "public"."plans"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "earlier_answers" ADD CONSTRAINT "earlier_answers_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "public"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "follow_ups" ADD CONSTRAINT "follow_ups_phase_id_phases_id_fk" FOREIGN KEY ("phase_id") REFERENCES "public"."phases"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "follow_ups" ADD CONSTRAINT "follow_ups_fleet_id_fleets_id_fk" FOREIGN KEY ("fleet_id") REFERENCES "public"."fleets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notices" ADD CONSTRAINT "notices_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notices" ADD CONSTRAINT "notices_reader_operator_id_operators_id_fk" FOREIGN KEY ("reader_operator_id") REFERENCES "public"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notices" ADD CONSTRAINT "notices_about_operator_id_operators_id_fk" FOREIGN KEY ("about_operator_id") REFERENCES "public"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "offers" ADD CONSTRAINT "offers_solve_id_solves_id_fk" FOREIGN KEY ("solve_id") REFERENCES "public"."solves"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "offers" ADD CONSTRAINT "offers_plan_network_id_networks_id_fk" FOREIGN KEY ("plan_network_id") REFERENCES "public"."networks"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "network_places" ADD CONSTRAINT "network_places_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "place_choices" ADD CONSTRAINT "place_choices_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "public"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "site_ties" ADD CONSTRAINT "site_ties_network_id_networks_id_fk" FOREIGN KEY ("network_id") REFERENCES "public"."networks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "site_ties" ADD CONSTRAINT "site_ties_fleet_id_fleets_id_fk" FOREIGN KEY ("fleet_id") REFERENCES "public"."fleets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "own_prices" ADD CONSTRAINT "own_prices_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "public"."operators"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "mails_user" ON "mails" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "mails_link" ON "mails" USING btree ("link_id");--> statement-breakpoint
CREATE INDEX "earlier_answers_plan" ON "earlier_answers" USING btree ("plan_id");--> statement-breakpoint
CREATE INDEX "notices_user" ON "notices" USING btree ("user_id","at");--> statement-breakpoint
CREATE INDEX "network_places_site" ON "network_places" USING btree ("site_id");--> statement-breakpoint
CREATE INDEX "site_ties_site" ON "site_ties" USING btree ("site_id");--> statement-breakpoint
ALTER TABLE "phases" ADD CONSTRAINT "phases_reminder_job_id_jobs_id_fk" FOREIGN KEY ("reminder_job_id") REFERENCES "public"."jobs"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "analyses" ADD CONSTRAINT "analyses_operator_id_operators_id_fk" FOREIGN KEY ("operator_id") REFERENCES "public"."operators"("id") ON DELETE cascade ON UPDATE no action;