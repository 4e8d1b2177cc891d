! Makes the mistake that its argument names.
program misuse
  use, intrinsic :: ieee_arithmetic
  implicit none
  double precision, external :: fastjetarea, fastjetdmerge
  double precision :: p(4, 2), jets(4, 2), rho, sigma, meanarea
  integer :: njets, constituents(2), n
  character(20) :: mistake

  p = reshape([9d0, 0d0, 0d0, 9d0, 0d0, 5d0, 0d0, 5d0], [4, 2])
  call get_command_argument(1, mistake)
  print '(a)', 'before'
  if (mistake == 'no-event') call fastjetconstituents(1, constituents, n)
  call fastjetppgenkt(p, 2, 0.4d0, 1d0, jets, njets)
  select case (mistake)
  case ('count')
    call fastjetppgenkt(p, -1, 0.4d0, 1d0, jets, njets)
  case ('nan')
    p(3, 2) = ieee_value(1d0, ieee_quiet_nan)
    call fastjetsisconenocache(p, 2, 0.4d0, 0.75d0, jets, njets)
  case ('radius')
    call fastjeteegenkt(p, 2, -0.4d0, 1d0, jets, njets)
  case ('ghosts')
    call fastjetppgenktwitharea(p, 2, 0.4d0, 1d0, -1d0, 1, 0.01d0, jets, njets)
  case ('jet-0')
    call fastjetconstituents(0, constituents, n)
  case ('jet-3')
    print *, fastjetarea(3)
  case ('dmerge')
    print *, fastjetdmerge(-1)
  case ('no-areas')
    call fastjetglobalrhoandsigma(-1d0, 1d0, 0d0, 6d0, rho, sigma, meanarea)
  case ('range')
    call fastjetppgenktwitharea(p, 2, 0.4d0, 1d0, 2d0, 1, 0.1d0, jets, njets)
    call fastjetglobalrhoandsigma(1d0, -1d0, 0d0, 6d0, rho, sigma, meanarea)
  end select
  print '(a)', 'after'
end program
