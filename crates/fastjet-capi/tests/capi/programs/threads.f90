! Each thread clusters its own event, and only then, when all have, asks about it.
program threads
  use omp_lib
  implicit none
  double precision :: p(4, 4), jets(4, 4)
  integer :: npart, njets, constituents(4), sizes(4)

  p = spread([9d0, 0d0, 0d0, 9d0], dim=2, ncopies=4)
  !$omp parallel num_threads(4) private(npart, jets, njets, constituents)
  npart = omp_get_thread_num() + 1
  call fastjetppgenkt(p, npart, 0.4d0, 1d0, jets, njets)
  !$omp barrier
  call fastjetconstituents(1, constituents, sizes(npart))
  !$omp end parallel
  print '(4i2)', sizes
end program
