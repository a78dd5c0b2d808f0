import { warnOfAttribute } from '../../core/keywords.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';

type RouterWithSettings = Router<{ readonly titleTemplate: string | null }>;

const PLACE = '{title}';

export class TitleTemplate implements Feature {
  readonly #router: RouterWithSettings;

  constructor(router: RouterWithSettings) {
    this.#router = router;
  }

  wrapTitle(title: string): string {
    const template = String(this.#router.element.titleTemplate || PLACE);
    if (template.includes(PLACE)) return template.split(PLACE).join(title);
    warnOfAttribute('title-template', template, `Put ${PLACE} in it, as in "${PLACE} | Shop"`);
    return title;
  }
}
