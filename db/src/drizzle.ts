// The build joins Drizzle's files into this workspace, and points the others here. See scripts/compile.mjs.
export * from 'drizzle-orm';
