# Sourced by the scripts that take something from Debian 13, whichever Debian they run on. It installs nothing.

# Slow downloads and builds are kept here between runs, outside the clone. The folder may be deleted at any time.
cache=${COINDOOR_BUILD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/coindoor-build}

# debian13 WORK ARGUMENTS...: apt-get for Debian 13, from this machine's own mirror, with all its state in WORK.
debian13() {
  local work=$1
  local apt=(
    apt-get -qq -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)"
    -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts="$work/empty"
    -o Dir::State="$work/state" -o Dir::State::status="$work/status" -o Dir::Cache="$work/cache"
  )
  if [ ! -f "$work/status" ]; then
    local mirror key=/usr/share/keyrings/debian-archive-keyring.gpg
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [ -n "$mirror" ] || { echo "Found no Debian mirror. This needs Debian, and 'apt-get update' run once." >&2; return 1; }
    mkdir -p "$work"/{state/lists/partial,cache/archives/partial,empty}
    printf "%s [signed-by=$key] %s trixie main\n" deb "$mirror" deb-src "$mirror" >"$work/sources.list"
    : >"$work/status"
    "${apt[@]}" update
  fi
  "${apt[@]}" "${@:2}"
}

# cached NAME BUILDER: prints the cache's folder NAME, first having `BUILDER OUT WORK` fill it if it is absent.
# The folder appears whole or not at all, and two callers at once build it once.
cached() {
  local folder=$cache/$1
  mkdir -p "$cache"
  (
    flock 9
    if [ ! -d "$folder" ]; then
      rm -rf "$folder.partial"
      mkdir -p "$folder.partial"/{out,work}
      "$2" "$folder.partial/out" "$folder.partial/work" >&2 9>&-
      mv "$folder.partial/out" "$folder"
      rm -rf "$folder.partial"
    fi
  ) 9>"$folder.lock"
  echo "$folder"
}
