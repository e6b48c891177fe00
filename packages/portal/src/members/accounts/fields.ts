import { z } from 'zod';

export const emailField = z.string().trim().toLowerCase().max(254).pipe(z.email('expected an email address'));

export const nameField = z
  .string()
  .trim()
  .min(1, 'it is empty')
  .max(100, 'it is longer than 100 characters')
  .regex(/^\P{Cc}*$/u, 'it holds a control character');

export const passwordField = z
  .string()
  .min(10, 'it needs at least 10 characters')
  .max(128, 'it is longer than 128 characters');
