import type { NextConfig } from 'next';

const config: NextConfig = {
  output: 'export',
  trailingSlash: true,
  // `npm run typecheck` checks the types, so that the first start does not wait for it.
  typescript: { ignoreBuildErrors: true },
  agentRules: false,
};

export default config;
