export type { CodeRefusal, SingleSignOnFailure } from '../../core/portal.js';
export {
  beginSecondFactor,
  codeSchema,
  confirmSecondFactor,
  removeSecondFactor,
  renewRecoveryCodes,
  type Visitor,
} from './own-second-factor.js';
export type { IdentityProvider } from './single-sign-on.js';
