export { NetworksScreen as default } from '@/screens/networks/networks-screen';

export const metadata = { title: 'Networks' };
