! Calls all 15 routines of the wrapper on the text events of its standard input, and on partons made
! from them. Lines that start with "=" must not depend on the library; those with "~" may by rounding.
program all_routines
  implicit none
  integer, parameter :: capacity = 50000
  double precision, external :: fastjetarea, fastjetdmerge, fastjetdmergemax
  double precision, parameter :: powers(4) = [-1d0, 0d0, 1d0, 0.5d0], radii(3) = [0.4d0, 1d0, 2.5d0]
  double precision :: p(4, capacity), jets(4, capacity)
  integer :: npart = 0, njets, event = 0, status
  character(200) :: line

  call cluster_event()  ! An empty one.
  do
    read (*, '(a)', iostat=status) line
    if (status /= 0) exit
    if (line(1:4) == '#END') then
      event = event + 1
      call cluster_event()
      call cluster_partons()
      npart = 0
    else if (line(1:1) /= '#') then
      npart = npart + 1
      read (line, *) p(:, npart)
    end if
  end do

contains

  subroutine cluster_event()
    double precision :: palg, r
    integer :: nrepeat
    palg = powers(1 + mod(event, 4))
    r = radii(1 + mod(event, 2)) * (1 + mod(event, 21) / 100d0)
    nrepeat = 1 + mod(event, 3)

    call fastjeteegenkt(p, npart, r, palg, jets, njets)
    call print_jets('eegenkt')
    call print_last_event()
    call fastjetppgenkt(p, npart, r, palg, jets, njets)
    call print_jets('ppgenkt')
    call print_last_event()
    call fastjetppgenktwitharea(p, npart, r, palg, 0d0, 1, 0.05d0, jets, njets)
    call print_jets('ppgenktwitharea without ghosts')
    call print_last_event()
    call fastjetppgenktwitharea(p, npart, r, palg, 4d0, nrepeat, 0.05d0, jets, njets)
    call print_jets('ppgenktwitharea')
    call print_last_event()
    call print_background()

    ! These leave the last event alone, but draw ghosts.
    call fastjeteegenktnocache(p, npart, 0.3d0, 1d0, jets, njets)
    call print_jets('eegenktnocache')
    call fastjetppgenktnocache(p, npart, 0.7d0, -palg, jets, njets)
    call print_jets('ppgenktnocache')
    call fastjetppgenktwithareanocache(p, npart, 0.7d0, 1d0, 2d0, 2, 0.1d0, jets, njets)
    call print_jets('ppgenktwithareanocache')
    call print_background()
    if (npart > 200) return  ! FastJet's SISCone would take too long.

    call fastjetsisconenocache(p, npart, 0.5d0, 0.5d0, jets, njets)
    call print_jets('sisconenocache')
    call fastjetsisconewithareanocache(p, npart, 0.5d0, 0.75d0, 1d0, 1, 0.2d0, jets, njets)
    call print_jets('sisconewithareanocache')
    call print_background()
    call fastjetsiscone(p, npart, r, 0.75d0, jets, njets)
    call print_jets('siscone')
    call print_last_event()
    call fastjetsisconewitharea(p, npart, 0.6d0, 0.75d0, 2.5d0, 1, 0.2d0, jets, njets)
    call print_jets('sisconewitharea')
    call print_last_event()
    call print_background()
  end subroutine

  ! The last of 2 to 6 partons balances the others, so that jets often have exactly the same pt.
  subroutine cluster_partons()
    ! The first merges with a partner whose own neighbour is another.
    double precision, parameter :: chain(4, 3) = &
      reshape([100, -166, -481, 519, -41, 35, -237, 244, 2, 39, -82, 91], [4, 3])
    double precision :: hardest(4, 6), partons(4, 6)
    integer :: n, k
    call fastjetppgenktnocache(p, npart, 0.1d0, 1d0, jets, njets)
    hardest = jets(:, :6)
    do n = 2, min(6, njets)
      partons = hardest
      partons(1:2, n) = -sum(partons(1:2, :n - 1), dim=2)
      partons(4, n) = norm2(partons(1:3, n))
      partons(:, :n) = cshift(partons(:, :n), event, dim=2)
      do k = 1, 4
        call fastjetppgenkt(partons, n, radii(1 + mod(event + k, 3)), powers(k), jets, njets)
        call print_jets('partons')
        call print_last_event()
      end do
      call fastjetsiscone(partons, n, 0.4d0, 0.75d0, jets, njets)
      call print_jets('siscone on partons')
    end do

    ! Each has a mirror image, so that the merges tie as well.
    if (njets > 0 .and. npart > 20) then
      call cluster_with_mirror_images(hardest(:, :3))
      call cluster_with_mirror_images(chain)
    end if

    ! The same variables for input and output.
    jets(:, :npart) = p(:, :npart)
    njets = npart
    call fastjetppgenkt(jets, njets, 1d0, 1d0, jets, njets)
    call print_jets('in place')
  end subroutine

  subroutine cluster_with_mirror_images(originals)
    double precision, intent(in) :: originals(4, 3)
    double precision :: partons(4, 6)
    integer :: k
    partons(:, :3) = originals
    partons(1:3, 4:) = -originals(1:3, :)
    partons(4, 4:) = originals(4, :)
    do k = 1, 3
      call fastjeteegenkt(cshift(partons, event, dim=2), 6, 1d0, powers(k), jets, njets)
      call print_jets('mirrored partons')
    end do
  end subroutine

  subroutine print_jets(routine)
    character(*), intent(in) :: routine
    integer :: i
    print '("= event ", i0, 1x, a, 1x, i0)', event, routine, njets
    do i = 1, njets
      print '("= jet", 4es25.16e3)', jets(:, i)
    end do
  end subroutine

  subroutine print_last_event()
    integer :: i, nconstituents
    integer, save :: constituents(capacity)
    do i = 1, njets
      call fastjetconstituents(i, constituents, nconstituents)
      print '("= constituents", *(1x, i0))', constituents(:nconstituents)
      print '("~ area", es25.16e3)', fastjetarea(i)
    end do
    do i = 0, 4
      print '("~ dmerge", 2es25.16e3)', fastjetdmerge(i), fastjetdmergemax(i)
    end do
  end subroutine

  subroutine print_background()
    double precision :: rho, sigma, meanarea
    call fastjetglobalrhoandsigma(-2d0, 2d0, 0d0, 8 * atan(1d0), rho, sigma, meanarea)
    print '("~ rho", 3es25.16e3)', rho, sigma, meanarea
    call fastjetglobalrhoandsigma(-1d0, 1.5d0, -1d0, 2d0, rho, sigma, meanarea)
    print '("~ rho", 3es25.16e3)', rho, sigma, meanarea
  end subroutine
end program
