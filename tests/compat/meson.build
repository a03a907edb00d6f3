tests += {
  'name': 'compat/stored-files',
  'sources': files('test-stored-files.c'),
  'dependencies': document_dep,
  'depends': [cli_program, schemas],
}

with_public_functions = [
  core_library, document_library, player_library, cli_library, ui_library, ui_hooks_library, cartwright,
]
test('compat-public-headers', find_program('test-public-headers.py'),
  args: [meson.project_build_root(), cc.cmd_array()[-1], with_public_functions],
  suite: 'compat',
  workdir: meson.project_source_root(),
  protocol: 'tap',
  timeout: 300,
)
