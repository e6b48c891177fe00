export { CalendarScreen as default } from '@/screens/calendar/calendar-screen';

export const metadata = { title: 'Logged days' };
