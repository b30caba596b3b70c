// Posts the file of an input to the API, and gives back the answer or the reason for refusing it.
window.shiftReview ??= {};
window.shiftReview.sendFile = async (input, url) => {
  const answer = value => new Blob([JSON.stringify(value)]);
  const [file] = input.files;
  if (!file) return answer({});

  try {
    const response = await fetch(new URL(`${url}?name=${encodeURIComponent(file.name)}`, document.baseURI), {
      method: 'POST', body: file, headers: { 'Content-Type': 'application/octet-stream', ...window.shiftReview.antiforgery() },
    });
    if (response.ok) return answer({ text: await response.text() });

    const problem = await response.json().catch(() => null);
    return answer({ refusal: problem?.detail ?? `The server refused ${file.name} (status ${response.status}). Try again in a moment.` });
  } catch {
    return answer({ refusal: `The upload of ${file.name} broke off. Check that it is under 30 MB and not open in another program, and try again.` });
  } finally {
    input.value = '';
  }
};

// The list of parts stays in view down a long form, so the next part would open part-way down.
document.addEventListener('click', ({ target }) => {
  if (target.closest('.plan-editor .contents button, .preset-grid button')) scrollTo(0, 0);
});
