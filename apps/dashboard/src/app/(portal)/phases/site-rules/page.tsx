export { SiteRulesScreen as default } from '@/screens/phases/site-rules-screen';

export const metadata = { title: 'Site rules' };
