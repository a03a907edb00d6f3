project('cartwright', 'c',
  version: '1.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release', 'optimization=2'],
)

app_id = 'org.cartwright.Cartwright'

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')
for_windows = host_machine.system() == 'windows'
pasmo = find_program('pasmo')

gio_dep = dependency(for_windows ? 'gio-2.0' : 'gio-unix-2.0', version: '>= 2.74', include_type: 'system')
json_dep = dependency('json-glib-1.0', required: not for_windows, include_type: 'system')
archive_dep = dependency('libarchive', include_type: 'system')
sndfile_dep = dependency('sndfile', include_type: 'system')
serial_dep = dependency('libserialport', include_type: 'system')
png_dep = dependency('libpng', include_type: 'system')
zlib_dep = dependency('zlib', include_type: 'system')
sdl_dep = dependency('sdl2', include_type: 'system')
gtk_dep = dependency('gtk4', version: '>= 4.8', include_type: 'system')
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
math_dep = cc.find_library('m', required: false)

config = configuration_data()
config.set_quoted('CW_APP_ID', app_id)
config.set_quoted('CW_VERSION', meson.project_version())
config.set_quoted('CW_DATADIR', get_option('prefix') / get_option('datadir'))
config.set_quoted('CW_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'config.h', configuration: config)

# The version floors are also ceilings, so newer libraries neither warn nor leak newer API in.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Cartwright"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  '-Wformat=2',
  '-Wno-format-nonliteral',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wvla',
  language: 'c',
)

if get_option('fuzzers')
  # Tracing every comparison would slow the emulator and the ROM scan several times over.
  add_project_arguments('-fsanitize=fuzzer-no-link', '-fno-sanitize-coverage=trace-cmp', language: 'c')
endif

if for_windows
  add_project_arguments('-include', meson.project_source_root() / 'core/base/system/cw-libc-windows-private.h',
    language: 'c',
  )
  # A thread gets as much stack as on Linux.
  add_project_link_arguments('-Wl,--stack,8388608', language: 'c')
endif

root_include = include_directories('.')

subdir('po')
subdir('data')
subdir('core')
subdir('app/document')
subdir('app/player')
subdir('ui')
program_resources = []
if for_windows
  subdir('packaging/windows')
endif
subdir('app')
if get_option('tests')
  subdir('tests')
endif

gnome.post_install(glib_compile_schemas: true, gtk_update_icon_cache: true, update_desktop_database: true)

# gnome.post_install() learnt this only in Meson 0.64.
meson.add_install_script('sh', '-c',
  '[ -n "${DESTDIR:-}" ] || update-mime-database "$0"', get_option('prefix') / datadir / 'mime',
)
