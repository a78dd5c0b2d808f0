// The features that a router has once it has an <app-route>.
export { HtmlRoutes } from '../../html/html-routes.js';
export { RouteAttributes } from '../../features/route-attributes/route-attributes.js';
export { JsonRoutes } from '../../features/route-attributes/json-routes.js';
