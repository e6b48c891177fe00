export { SharesScreen as default } from '@/screens/shares/shares-screen';

export const metadata = { title: 'Shares' };
