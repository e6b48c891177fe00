export { MembersScreen as default } from '@/screens/members/members-screen';

export const metadata = { title: 'Members' };
