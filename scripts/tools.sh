# Installs what a check needs and the machine lacks. Scripts source this from the top folder.
tools=$PWD/target/tools

from_conda() {
    local folder=$tools/$1
    if [[ ! -e $folder/installed ]]; then
        command -v micromamba >/dev/null || { echo "error: install ${*:2}, or micromamba to fetch it" >&2 && exit 1; }
        rm -rf "$folder"
        micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "${@:2}"
        touch "$folder/installed"
    fi
    PATH=$folder/bin:$PATH
}

# Puts a Rust that can build for this target on the path.
rust_for() {
    # conda-forge's is the oldest Rust that the README promises.
    [[ -d $(rustc --print sysroot)/lib/rustlib/$1 ]] ||
        { [[ ! -e $tools/rust-$1 ]] && timeout 120 rustup target add "$1" 2>/dev/null; } ||
        from_conda "rust-$1" rust=1.88.0 "rust-std-$1=1.88.0"
}

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    [[ -n ${has_updated:-} ]] || "${as_root[@]}" apt-get update -qq
    has_updated=yes
    [[ $1 == install ]] || as_root=()
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y "$@"
}
