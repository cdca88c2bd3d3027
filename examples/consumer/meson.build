project('consumer', 'cpp', default_options: ['cpp_std=c++17'])

lmf = find_program('lmf', native: true)
shapes = custom_target(
  'shapes.hpp',
  input: 'shapes.nri',
  output: 'shapes.hpp',
  depfile: 'shapes.hpp.d',
  command: [lmf, '@INPUT@', '-o', '@OUTPUT@', '--depfile', '@DEPFILE@'],
  install: true,
  install_dir: get_option('includedir') / 'geometry',
)

executable('consumer', 'main.cpp', shapes)
test('shapes', lmf, args: ['test', files('shapes_test.nri')])
