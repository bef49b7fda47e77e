# scripts/package defines `release_version` and `files_root`, which scripts/install has filled.
%global debug_package %{nil}
%global __os_install_post %{nil}
%global _build_id_links none

Name: dotray
Version: %{release_version}
Release: 1
Summary: Tray app that encrypts DNS and shows how private it is
License: MIT OR Apache-2.0
Requires: ca-certificates polkit systemd
Recommends: nftables

%description
DoTray sends the whole computer's DNS over TLS, HTTPS or QUIC, and warns before
any look-up becomes less private. Installing it changes no DNS setting.

%install
cp -a %{files_root}/. %{buildroot}
cd %{buildroot}
find . -type d -path '*/dotray*' -printf '%%%%dir /%%P\n' -o ! -type d -printf '/%%P\n' >%{_builddir}/files

%post
if [ "$1" = 1 ]; then /usr/share/dotray/integrate installed; else /usr/share/dotray/integrate upgraded; fi

%preun
[ "$1" != 0 ] || { /usr/share/dotray/integrate removing && /usr/share/dotray/integrate purge; }

%files -f %{_builddir}/files
