export type { Actor, User } from '../../core/access/actor.js';
export { type ApiKey, createApiKey, listApiKeys, revokeApiKey } from './api-keys.js';
export { authenticate, type Identity, identify } from './authenticate.js';
export { type Invitation, inviteUser, listInvitations, revokeInvitation } from './invitations.js';
export { describeLink, type IssuedLink, issueSetupLink, needsSetup } from './links.js';
export { SIGN_IN_WINDOW_MINUTES } from './own-guesses.js';
export { changePassword, recoverAccount, requestPasswordReset, resetPassword } from './passwords.js';
export { redeemLink } from './redeem-link.js';
export {
  findSignInMethods,
  requiresSecondFactor,
  resetSecondFactor,
  type SignInMethods,
  setSecondFactorRequired,
} from './second-factors.js';
export { changeRole, listUsers, removeUser } from './users.js';
