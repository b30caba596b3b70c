// Holds the files of an upload box and streams them to the API. XMLHttpRequest, because fetch does not report an upload's progress.
window.shiftReview ??= {};
window.shiftReview.uploader = (box, component) => {
  let chosen = [];
  let request = null;

  const report = () => component.invokeMethodAsync(
    'FilesChanged', chosen.map(({ file, isPlan }) => ({ name: file.name, size: file.size, isPlan })));

  function add(files, isPlan) {
    for (const file of files) {
      chosen = chosen.filter(other => (isPlan ? !other.isPlan : other.isPlan || other.file.name !== file.name));
      chosen.push({ file, isPlan });
    }
    report();
  }

  function finish() {
    const { status, response } = request;
    request = null;
    if (status === 202) component.invokeMethodAsync('Accepted', response.studyId, response.runId);
    else component.invokeMethodAsync('Stopped', response?.detail ?? explain(status));
  }

  function explain(status) {
    if (status === 0) {
      return 'The upload broke off, so nothing was kept. The files may be over the size limit, be folders, or have changed since you chose them. '
        + 'Check them and the connection, and try again.';
    }
    if (status === 401) return 'You are signed out. Reload the page and sign in again.';
    if (status === 413) return 'The files are over the size limit. Zip them, or ask for the limit to be raised.';
    return `The server refused the upload (status ${status}), so nothing was kept. Try again in a moment.`;
  }

  // A file dropped beside the box would otherwise replace the page.
  const listening = new AbortController();
  const listen = (target, type, listener) => target.addEventListener(type, listener, { signal: listening.signal });
  listen(document, 'dragover', event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    box.classList.add('dragging');
  });
  listen(document, 'dragleave', () => box.classList.remove('dragging'));
  listen(document, 'drop', event => {
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    box.classList.remove('dragging');
    if (!request) add(event.dataTransfer.files, event.target.name === 'plan');
  });
  listen(box, 'change', ({ target }) => {
    if (target.type !== 'file') return;
    add([...target.files], target.name === 'plan');
    target.value = '';
  });

  return {
    remove(index) {
      chosen.splice(index, 1);
      report();
    },
    send(url, name) {
      if (request) return;
      const form = new FormData();
      if (name) form.append('name', name);

      // The plan goes first, so that a fault in it is reported before the data is sent.
      for (const { file, isPlan } of chosen.toSorted((a, b) => b.isPlan - a.isPlan)) form.append(isPlan ? 'plan' : 'files', file);

      const bar = box.querySelector('progress');
      bar.value = 0;
      request = new XMLHttpRequest();
      request.responseType = 'json';
      request.upload.addEventListener('progress', event => { bar.value = event.loaded / (event.total || 1); });
      request.addEventListener('load', finish);
      request.addEventListener('error', finish);
      request.open('POST', new URL(url, document.baseURI));
      for (const header of Object.entries(window.shiftReview.antiforgery())) request.setRequestHeader(...header);
      request.send(form);
    },
    cancel() {
      request?.abort();
      request = null;
      component.invokeMethodAsync('Stopped', null);
    },
    detach() {
      request?.abort();
      listening.abort();
    },
  };
};
