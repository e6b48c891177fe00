export { AccountScreen as default } from '@/screens/account/account-screen';

export const metadata = { title: 'Your account' };
