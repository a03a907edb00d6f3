# Each folder adds to these lists, from which the targets below are made.
#   tests:      {'name': 'folder/subject', 'sources': files(), 'dependencies': [], 'depends': []}
#   benchmarks: the same; run by ./dev bench
#   fuzzers:    the same; 'sources' define LLVMFuzzerTestOneInput
# Only 'name' and 'sources' are required.
tests = []
benchmarks = []
fuzzers = []

subdir('support')
subdir('z80')
subdir('base')
subdir('rom')
subdir('image')
subdir('sound')
subdir('cart')
subdir('machine')
subdir('check')
subdir('link')
subdir('update')
subdir('disk')
subdir('needs')
subdir('add')
subdir('collection')
if not for_windows
  subdir('compat')
  subdir('app')
  subdir('ui')
  subdir('data')
  subdir('bench')
  subdir('fuzz')
endif
subdir('sanitizers')

foreach entry : tests
  program = executable('test-' + entry['name'].replace('/', '-'), entry['sources'],
    dependencies: [support_dep, sanitizer_dep, entry.get('dependencies', [])],
  )
  test(entry['name'].replace('/', '-'), program,
    suite: entry['name'].split('/')[0],
    depends: entry.get('depends', []),
    env: ['G_DEBUG=fatal-warnings', 'LC_ALL=C.UTF-8', 'LANGUAGE='],
    protocol: 'tap',
    timeout: 300,
  )
endforeach

foreach entry : benchmarks
  program = executable('bench-' + entry['name'], entry['sources'],
    dependencies: [support_dep, entry.get('dependencies', [])],
    build_by_default: false,
  )
  benchmark(entry['name'], program, depends: entry.get('depends', []), timeout: 1800)
endforeach

foreach entry : fuzzers
  # Without libFuzzer the sources still get a compile command, which the linters need.
  if get_option('fuzzers')
    executable('fuzz-' + entry['name'], entry['sources'],
      dependencies: [core_dep, entry.get('dependencies', [])],
      link_args: '-fsanitize=fuzzer',
    )
  else
    static_library('fuzz-' + entry['name'], entry['sources'],
      dependencies: [core_dep, entry.get('dependencies', [])],
      build_by_default: false,
    )
  endif
endforeach
