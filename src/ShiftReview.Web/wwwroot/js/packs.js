// Downloads that start by themselves, and the Copy buttons.
(() => {
  window.shiftReviewDownload = href => Object.assign(document.createElement('a'), { href, download: '' }).click();

  async function fetchClip(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return response.json();
  }

  // Pages served over plain HTTP have no clipboard API, only the copy event.
  function copyByEvent({ html, text }) {
    const fill = event => {
      event.clipboardData.setData('text/html', html);
      event.clipboardData.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const done = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    if (!done) throw new Error('The browser refused to copy.');
  }

  // Safari allows a write only during the click, so the item is made at once and its contents follow.
  function copy(clip) {
    if (!navigator.clipboard?.write) return clip.then(copyByEvent);
    const part = (name, type) => clip.then(parts => new Blob([parts[name]], { type }));
    return navigator.clipboard.write([new ClipboardItem({ 'text/html': part('html', 'text/html'), 'text/plain': part('text', 'text/plain') })]);
  }

  document.addEventListener('click', async ({ target }) => {
    const button = target.closest('[data-copy]');
    if (!button) return;

    const label = button.firstChild;
    button.setAttribute('aria-live', 'polite');
    label.nodeValue = await copy(fetchClip(button.dataset.copy)).then(() => 'Copied', () => 'Not copied');
    setTimeout(() => { label.nodeValue = 'Copy'; }, 4000);
  });
})();
