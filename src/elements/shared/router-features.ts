// The features that every <app-router> has. Other tags bring their own.
export { FocusKeeper } from '../../features/focus/focus-keeper.js';
export { Forms } from '../../features/forms/forms.js';
export { Links } from '../../features/links/links.js';
export { Scrolling } from '../../features/scroll/scrolling.js';
export { Titles } from '../../features/titles/titles.js';
export { ViewTransitions } from '../../features/transitions/view-transitions.js';
