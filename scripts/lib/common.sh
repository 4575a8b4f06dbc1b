# shellcheck shell=bash
# Messages, folders and system packages, for every script.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${BROADCAST_WHEEL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/broadcast-wheel}
mkdir -p "$cache"
cd "$root" || exit 1

say() { printf '==> %s\n' "$*" >&2; }

has() { command -v "$1" >/dev/null 2>&1; }

# give_up THING COMMAND
give_up() {
  printf 'Could not install %s. Install it yourself, then run this again:\n    %s\n' "$1" "$2" >&2
  exit 1
}

# apt_install PACKAGE...: fails where there is no apt, or no right to use it.
apt_install() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  has apt-get || return 1
  if [ "$(id -u)" != 0 ]; then
    has sudo || return 1
    apt=(sudo "${apt[@]}")
  fi
  say "Installing with apt: $*"
  "${apt[@]}" update >&2 && "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}

# need COMMAND PACKAGE...
need() {
  has "$1" || apt_install "${@:2}" ||
    give_up "$1" "sudo apt-get install ${*:2}    (or the same with your package manager)"
}
