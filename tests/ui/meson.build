ui_test_deps = [ui_dep, dependency('x11', include_type: 'system')]

ui_test_library = static_library('test-ui', 'cw-test-library.c', 'cw-test-pages.c', 'cw-test-ui.c',
  'card/cw-test-cards.c', game_sources,
  dependencies: [ui_test_deps, support_dep],
)

# What a window test lists under 'dependencies'.
ui_test_dep = declare_dependency(link_with: ui_test_library, dependencies: ui_test_deps)

drag_peer = executable('drag-peer', 'drag-peer.c', dependencies: gtk_dep)

foreach name, programs : {'window': [cartwright], 'library': [], 'portal': [], 'drag': [drag_peer]}
  tests += {
    'name': 'ui/' + name,
    'sources': files('test-' + name + '.c'),
    'dependencies': ui_test_dep,
    'depends': programs,
  }
endforeach
subdir('preview')
subdir('sound')
subdir('flash')

foreach name : ['entry', 'export', 'firmware', 'health', 'palette', 'settings']
  tests += {
    'name': 'ui/' + name,
    'sources': files(name / 'test-' + name + '.c'),
    'dependencies': ui_test_dep,
  }
endforeach
subdir('card')
subdir('collection')
