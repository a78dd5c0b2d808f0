import { h } from 'vue';

export default { props: ['heading'], render: ({ heading }) => h('h1', heading) };
