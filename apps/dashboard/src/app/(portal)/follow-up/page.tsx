export { FollowUpScreen as default } from '@/screens/follow-up/follow-up-screen';

export const metadata = { title: 'Follow-up' };
