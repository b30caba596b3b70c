// What needs no server: moving about a table, closing things, and clicks on plots.
(() => {
  const steps = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
  const openCell = () => document.querySelector('a[data-cell][aria-current]');
  const linksOf = row => [...row.querySelectorAll('a[data-cell]')];
  const middle = link => link.getBoundingClientRect().left + link.offsetWidth / 2;

  function neighbour(link, [down, across]) {
    const row = link.closest('tr');
    if (across) return linksOf(row)[linksOf(row).indexOf(link) + across];

    const rows = [...link.closest('table').rows].filter(each => linksOf(each).length > 0);
    const next = rows[rows.indexOf(row) + down];
    const distance = other => Math.abs(middle(other) - middle(link));
    return next && linksOf(next).reduce((best, other) => (distance(other) < distance(best) ? other : best));
  }

  function closeTopmost(event) {
    const popup = document.querySelector('details[data-popup][open]');
    if (popup) {
      popup.open = false;
      popup.querySelector('summary').focus();
    } else if (!document.querySelector('.mud-dialog, .mud-popover-open') && !(event.target.type === 'search' && event.target.value)) {
      document.querySelector('[data-close]')?.click();
    }
  }

  document.addEventListener('keydown', event => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const link = event.target.closest?.('a[data-cell]');
    if (event.key === 'Escape') {
      closeTopmost(event);
    } else if (link && steps[event.key]) {
      event.preventDefault();
      neighbour(link, steps[event.key])?.focus();
    } else if (link && (event.key === 'Home' || event.key === 'End')) {
      event.preventDefault();
      linksOf(link.closest('tr')).at(event.key === 'Home' ? 0 : -1).focus();
    } else if (steps[event.key]?.[0] && event.target.closest?.('.study-search')) {
      event.preventDefault();
      const stops = [...document.querySelectorAll('.study-search :is(input, a)')];
      stops[stops.indexOf(event.target) + steps[event.key][0]]?.focus();
    } else if (event.key === '/' && !event.target.closest?.('input, textarea, select')) {
      event.preventDefault();
      document.querySelector('.app-bar input')?.focus();
    }
  }, true);

  document.addEventListener('click', event => {
    const { target } = event;
    for (const popup of document.querySelectorAll('details[data-popup][open]')) {
      if (!popup.contains(target)) popup.open = false;
    }

    if (target.closest('[data-close]')) openCell()?.focus();
    if (target.closest('[data-action="print"]')) print();
    if (target.closest('[data-action="reload"]')) location.reload();

    // A plot holds the page's address once, and each mark only what it adds.
    const mark = target.closest('[data-opens]');
    if (mark) Blazor.navigateTo(mark.closest('[data-href]').dataset.href + mark.dataset.opens);
  });

  // After a restart the server no longer knows this page, but the URL holds all that it showed.
  document.getElementById('components-reconnect-modal').addEventListener('components-reconnect-state-changed', ({ detail }) => {
    if (detail.state === 'rejected') location.reload();
  });

  // Only the table scrolls: the reader may be looking at a plot below it.
  function reveal(link) {
    const { scrollX, scrollY } = window;
    const table = link.closest('.matrix-scroll');
    const { scrollLeft } = table;
    link.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (table.scrollLeft !== scrollLeft && !link.matches(':focus-visible')) link.scrollIntoView({ block: 'nearest', inline: 'center' });
    scrollTo(scrollX, scrollY);
  }

  // A visit's heading sticks just under the table's header, whose height only the browser knows.
  const headers = new ResizeObserver(entries => {
    for (const { target } of entries) {
      if (target.isConnected) target.closest('.matrix-scroll').style.setProperty('--head', `${target.offsetHeight - 1}px`);
      else headers.unobserve(target);
    }
  });

  // The side panel takes room from the table, so the open cell and the chosen parameter are brought back into view.
  const seen = new WeakSet();
  let lastOpen = null;
  new MutationObserver(() => {
    for (const header of document.querySelectorAll('.matrix-scroll thead')) {
      if (!seen.has(header)) headers.observe(header);
      seen.add(header);
    }

    const open = openCell();
    if (open && open !== lastOpen) reveal(open);
    lastOpen = open;

    for (const chosen of document.querySelectorAll('.choices [aria-current]')) {
      if (seen.has(chosen)) continue;
      seen.add(chosen);
      const list = chosen.closest('.choices');
      const offset = chosen.getBoundingClientRect().top - list.getBoundingClientRect().top;
      if (offset < 0 || offset > list.clientHeight - chosen.offsetHeight) list.scrollTop += offset - list.clientHeight / 2;
    }
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-current'] });
})();
