export { TrucksScreen as default } from '@/screens/trucks/trucks-screen';

export const metadata = { title: 'Trucks' };
