import type { NextConfig } from 'next';

const config: NextConfig = {
  output: 'export',
  trailingSlash: true,
  // `npm run typecheck` checks the types, so that the first start does not wait for it.
  typescript: { ignoreBuildErrors: true },
  // Otherwise `next dev` writes files of its own into the tree.
  agentRules: false,
  experimental: { agentUpgrade: false },
};

export default config;
