export { SitesScreen as default } from '@/screens/sites/sites-screen';

export const metadata = { title: 'Sites and depots' };
