export { SignInScreen as default } from '@/screens/entry/sign-in-screen';

export const metadata = { title: 'Sign in' };
