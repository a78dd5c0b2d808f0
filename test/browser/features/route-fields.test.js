// `route-` attributes on elements that do not simply follow their attribute.
import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { until, untilEqual } from '../../support/wait.js';

const QUERY = 'day:datetime, q, tag:string[], all:bool, n:int';
const start = (html, at, files) =>
  open(
    router(
      `${ABC}<app-route path="/v/{id?}" query="${QUERY}"><template>${html}</template></app-route>`,
    ),
    { at, files },
  );

describe('route-src', () => {
  const pages = { '/e/1': 'One', '/e/2': 'Two' };

  for (const tag of [
    '<iframe route-src="/e/{id}"></iframe>',
    '<embed type="text/html" route-src="/e/{id}">',
  ]) {
    it(`adds no history entry in ${tag}`, async () => {
      const app = await start(tag, '/v/1', pages);
      const framed = () => app.win[0]?.document.body?.textContent;
      const loaded = (text) =>
        until(() => framed() === text && app.win[0].document.readyState === 'complete');
      await loaded('One');
      await app.go('/v/2');
      await loaded('Two');
      await app.back('', '/v/1');
      await loaded('One');
    });
  }

  it('leaves a frame alone while its value stays', async () => {
    const app = await start('<iframe route-src="/e/{id}"></iframe>', '/v/1', pages);
    const { contentWindow } = app.$('iframe');
    await app.go('?q=x');
    expect(app.$('iframe').contentWindow === contentWindow).to.equal(true);
  });

  for (const html of [
    '<audio><source route-src="/{id}.wav"></audio>',
    '<video route-src="/{id}.wav"></video>',
  ]) {
    it(`plays the new source of ${html}`, async () => {
      const app = await start(html, '/v/1', { '/1.wav': '', '/2.wav': '' });
      const source = () => app.$('audio,video').currentSrc.slice(location.origin.length);
      await untilEqual(source, '/1.wav');
      await app.go('/v/2');
      await untilEqual(source, '/2.wav');
    });
  }
});

describe('route-value', () => {
  const OPTIONS = '<option>a<option selected>b<option>c';
  const DAY = 'day=2021-01-03T04:05';
  const stateOf = (field) =>
    field.selectedOptions
      ? [...field.selectedOptions].map(({ value }) => value)
      : [field.value, field.checked, field.position];

  // Each is the field, then for each query the same field as a server would write it.
  for (const [field, ...steps] of [
    ...Object.entries({
      date: '2021-01-03',
      month: '2021-01',
      week: '2020-W53',
      time: '04:05',
      'datetime-local': '2021-01-03T04:05',
    }).map(([type, text]) => [
      `<input type="${type}" route-value="{day}">`,
      [DAY, `<input type="${type}" value="${text}">`],
      ['', `<input type="${type}">`],
    ]),
    [
      '<input type="time" route-value="{day}">',
      [`${DAY}:06`, '<input type="time" value="04:05:06">'],
    ],
    [
      '<input type="date" route-value="{day}">',
      ['day=2021-07-01T23:59', '<input type="date" value="2021-07-01">'],
    ],
    [
      '<input type="range" route-value="{n}">',
      ['n=7', '<input type="range" value="7">'],
      ['', '<input type="range">'],
    ],
    [
      '<textarea route-value="{q}"></textarea>',
      ['q=x', '<textarea>x</textarea>'],
      ['', '<textarea></textarea>'],
    ],
    ['<output route-value="{q}"></output>', ['q=x', '<output>x</output>']],
    [
      '<progress max="9" route-value="{n}"></progress>',
      ['n=3', '<progress max="9" value="3"></progress>'],
      ['', '<progress max="9"></progress>'],
    ],
    [
      `<select route-value="{q}">${OPTIONS}</select>`,
      ['q=c', '<select><option>c</select>'],
      ['', `<select>${OPTIONS}</select>`],
      ['q=other', `<select>${OPTIONS}</select>`],
    ],
    [
      '<select route-value="{q}"><option>a<option>b</select>',
      ['q=b', '<select><option>b</select>'],
      ['', '<select><option>a</select>'],
    ],
    [
      '<select route-value="{q}"><option>a<option route-value="{q}"></select>',
      ['q=z', '<select><option>z</select>'],
    ],
    [
      `<select multiple route-value="{tag}">${OPTIONS}</select>`,
      ['tag=a&tag=c', '<select multiple><option selected>a<option selected>c</select>'],
      ['', `<select multiple>${OPTIONS}</select>`],
    ],
    [
      '<input type="checkbox" value="b" route-value="{tag}">',
      ['tag=a&tag=b', '<input type="checkbox" value="b" checked>'],
      ['tag=a', '<input type="checkbox" value="b">'],
    ],
    [
      '<input type="checkbox" route-value="{all}">',
      ['', '<input type="checkbox">'],
      ['all=on', '<input type="checkbox" checked>'],
      ['', '<input type="checkbox">'],
    ],
    [
      '<input type="radio" value="a" checked route-value="{q}">',
      ['q=b', '<input type="radio" value="a">'],
      ['', '<input type="radio" value="a" checked>'],
    ],
    ['<input type="checkbox" route-value="{q}">', ['q=x', '<input type="checkbox" value="x">']],
    ['<input type="file" route-value="{q}">', ['q=x', '<input type="file">']],
  ]) {
    it(`makes ${field} as written for ${steps.map(([query]) => `?${query}`).join(', ')}`, async () => {
      const app = await start(field, '/a');
      for (const [query, written] of steps) {
        await app.go(`/v?${query}`);
        const holder = Object.assign(document.createElement('div'), { innerHTML: written });
        expect(stateOf(app.page), query).to.eql(stateOf(holder.firstChild));
      }
    });
  }

  it("reaches a design system's field that has been typed in", async () => {
    const app = await start('<x-field route-value="{q}"></x-field>', '/v?q=a');
    app.define('x-field');
    app.page.value = 'typed';
    await app.go('?q=a&n=1');
    expect(app.page.value).to.equal('typed');
    await app.go('?q=b');
    expect(app.page.value).to.equal('b');
  });
});
