export { RostersScreen as default } from '@/screens/rosters/rosters-screen';

export const metadata = { title: 'Rosters' };
