export { StartScreen as default } from '@/screens/start/start-screen';

export const metadata = { title: 'Get started' };
