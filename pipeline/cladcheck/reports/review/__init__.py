"""review.html: the schedules as they were read, and every row's steps."""
