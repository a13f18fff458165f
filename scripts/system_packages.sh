#!/usr/bin/env bash
# Installs the system packages that pip can't supply, where they are missing and apt-get may be used without asking.
# Elsewhere it only says what is missing: the command or test that needs the package then says how to get it.
set -euo pipefail

missing=()
for need in "$@"; do
  case "$need" in
    pango) # WeasyPrint loads without HarfBuzz-Subset, but then embeds fonts slowly.
      .venv/bin/python -c "from weasyprint.text.ffi import harfbuzz_subset; assert harfbuzz_subset" >/dev/null 2>&1 ||
        missing+=(libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0) ;;
    poppler) command -v pdftotext >/dev/null || missing+=(poppler-utils) ;;
    chromium) command -v chromium >/dev/null || missing+=(chromium chromium-driver) ;;
  esac
done
[ ${#missing[@]} -gt 0 ] || exit 0

if command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
else
  echo "Missing system packages (Debian's names): ${missing[*]}" >&2
fi
