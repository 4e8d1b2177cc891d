program example
  implicit none
  integer, parameter :: npart = 3
  double precision :: p(4, npart), jets(4, npart)
  integer :: i, njets, constituents(npart), nconstituents

  p(:, 1) = [99d0, 0.1d0, 0d0, 100d0]
  p(:, 2) = [4d0, -0.1d0, 0d0, 5d0]
  p(:, 3) = [-99d0, 0d0, 0d0, 99d0]

  call fastjetppgenkt(p, npart, 0.4d0, -1d0, jets, njets)
  do i = 1, njets
    call fastjetconstituents(i, constituents, nconstituents)
    print '("pt ", f0.1, ", particles", *(1x, i0))', norm2(jets(1:2, i)), constituents(:nconstituents)
  end do
end program
