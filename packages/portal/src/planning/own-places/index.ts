export { chooseOwnPlaces } from './choose-own-places.js';
export { type PhasePreview, previewPhase } from './preview-phase.js';
export { listOwnPlaces, type OwnPlace, ownPlacesOfPhases } from './read-own-places.js';
