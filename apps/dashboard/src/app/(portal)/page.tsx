export { MapScreen as default } from '@/screens/map/map-screen';

export const metadata = { title: 'Map' };
