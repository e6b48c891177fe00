export { TruckScreen as default } from '@/screens/trucks/truck-screen';

export const metadata = { title: 'Truck' };
