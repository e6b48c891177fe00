export { NetworkScreen as default } from '@/screens/networks/network-screen';

export const metadata = { title: 'Network' };
