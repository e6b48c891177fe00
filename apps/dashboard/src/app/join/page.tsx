export { JoinScreen as default } from '@/screens/entry/join-screen';

export const metadata = { title: 'Join' };
