declare module "virtual:course" {
  const course: import("./content.ts").Course;
  export default course;
}
