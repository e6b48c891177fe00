export { InboxScreen as default } from '@/screens/inbox/inbox-screen';

export const metadata = { title: 'Inbox' };
