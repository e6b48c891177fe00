export { ExplorerScreen as default } from '@/screens/explorer/explorer-screen';

export const metadata = { title: 'API explorer' };
